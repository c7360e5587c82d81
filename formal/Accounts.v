(** The bookkeeping that both rules share: values at vertices, and a surplus in each tree. *)
From Coq Require Import Bool List Reals Lia Lra.
From Edgeduel Require Import Statements Graphs.
Import ListNotations.
Open Scope R_scope.

Section Values.
  (** A value at each vertex, which only an arrival there can change. *)
  Variable y : arrivals -> vertex -> R.
  Hypothesis y_start : forall w, y [] w = 0.
  Hypothesis y_nonneg : forall h w, 0 <= y h w.
  Hypothesis y_local : forall e h w, forest (e :: h) -> touches w e = false -> y (e :: h) w = y h w.

  Fixpoint spent (h : arrivals) : R :=
    match h with
    | [] => 0
    | (u, v) :: h => spent h + (y ((u, v) :: h) u - y h u) + (y ((u, v) :: h) v - y h v)
    end.

  Lemma values_le_spent h : forest h -> forall U, NoDup U -> sum (y h) U <= spent h.
  Proof.
    induction h as [| [u v] h IH]; intros F U N.
    - rewrite (sum_ext _ (fun _ => 0)), sum_const by auto. simpl. lra.
    - set (others := filter (fun w => negb (touches w (u, v))) U).
      assert (O : forall w, In w others <-> In w U /\ touches w (u, v) = false).
      { intros w. unfold others. now rewrite filter_In, negb_true_iff. }
      apply Rle_trans with (sum (y ((u, v) :: h)) (u :: v :: others)).
      + apply sum_incl; auto. intros w I. simpl. rewrite O. destruct (touches_spec w u v); intuition.
      + assert (N' : NoDup (u :: v :: others)).
        { pose proof (forest_ends _ _ _ F).
          repeat constructor; [| | now apply NoDup_filter]; simpl; rewrite O, ?touches_u, ?touches_v;
            intuition congruence. }
        apply (IH (proj1 F)) in N'. simpl in *.
        rewrite (sum_ext _ (y h)) by (intros w I%O; now apply y_local). lra.
  Qed.

  (** Weak duality: a matching meets each vertex at most once. *)
  Lemma matching_le_spent h M : forest h -> matching h M ->
    sum (fun e => y h (fst e) + y h (snd e)) M <= spent h.
  Proof.
    intros F [I D]. set (ends := flat_map (fun e : edge => [fst e; snd e])).
    replace (sum _ M) with (sum (y h) (ends M)) by (clear; induction M; simpl; lra).
    apply values_le_spent; [easy |]. apply (NoDup_count_occ Nat.eq_dec). intros w.
    apply Nat.le_trans with (degree M w); [clear D | easy].
    induction M as [| [u v] M IH]; [easy |]. apply incl_cons_inv in I as [E I].
    apply (forest_no_loop _ _ _ F) in E. specialize (IH I). rewrite degree_cons. simpl.
    destruct (touches_spec w u v), (Nat.eq_dec u w), (Nat.eq_dec v w); lia.
  Qed.
End Values.

Section Surplus.
  (** Each tree with a [rich] vertex holds [s] of the [slack]. An arrival takes what the trees at its ends hold.
      It then leaves [s] to the joined tree, unless it makes no vertex rich and takes nothing. *)
  Variables (s : R) (slack : arrivals -> R) (rich : arrivals -> vertex -> bool).
  Definition held h w := if rich h w then s else 0.
  Hypothesis s_nonneg : 0 <= s.
  Hypothesis slack_start : slack [] = 0.
  Hypothesis rich_start : forall w, rich [] w = false.
  Hypothesis rich_local : forall e h w, forest (e :: h) -> touches w e = false -> rich (e :: h) w = rich h w.
  Hypothesis step : forall u v h, forest ((u, v) :: h) ->
    s <= slack ((u, v) :: h) - slack h + held h u + held h v \/
    slack h <= slack ((u, v) :: h) /\ rich ((u, v) :: h) u = false /\ rich ((u, v) :: h) v = false.

  Let reaches h (L : list vertex) w := exists r, In r L /\ connected h w r.

  Lemma take_out h L u : (rich h u = true -> reaches h L u) -> exists L',
    s * INR (length L') + held h u <= s * INR (length L) /\
    forall w, reaches h L w -> connected h w u \/ reaches h L' w.
  Proof.
    unfold held. destruct (rich h u); intros H; [| exists L; split; [lra | auto]].
    destruct (H eq_refl) as (r & (L1 & L2 & ->)%in_split & C). exists (L1 ++ L2). split.
    - rewrite !app_length, !plus_INR. cbn [length]. rewrite S_INR. lra.
    - intros w (r' & [I | [<- | I]]%in_app_or & C'); [right | left | right];
        unfold reaches; eauto using in_or_app, connected_trans, connected_sym.
  Qed.

  (** [L] lists a vertex of each tree that holds a surplus. *)
  Lemma holders h : forest h -> exists L,
    s * INR (length L) <= slack h /\ forall w, rich h w = true -> reaches h L w.
  Proof.
    induction h as [| [u v] h IH]; intros F.
    - exists []. split; [simpl; lra |]. intros w. now rewrite rich_start.
    - destruct (IH (proj1 F)) as (L & B & C), (step _ _ _ F) as [S | (S & Pu & Pv)].
      + destruct (take_out h L u (C u)) as (L1 & B1 & C1).
        destruct (take_out h L1 v) as (L2 & B2 & C2).
        { intros [K%connected_sym | K]%C%C1; [now destruct F | easy]. }
        exists (u :: L2). split; [cbn [length]; rewrite S_INR; lra |].
        assert (V : connected ((u, v) :: h) v u) by (apply (walk _ _ u); simpl; auto using stay).
        intros w Rw. unfold reaches. simpl. destruct (touches w (u, v)) eqn:T.
        * destruct (touches_spec w u v) as [[-> | ->] |]; [| | easy]; eauto using stay.
        * rewrite rich_local in Rw by easy. apply C, C1 in Rw as [K | [K | (r & I & K)]%C2];
            eauto 6 using connected_cons, connected_trans.
      + exists L. split; [lra |]. intros w Rw.
        rewrite rich_local in Rw by (auto; apply touches_other; congruence).
        apply C in Rw as (r & I & K). exists r. auto using connected_cons.
  Qed.

  Lemma slack_nonneg h : forest h -> 0 <= slack h.
  Proof. intros (L & B & _)%holders. pose proof (pos_INR (length L)). nra. Qed.
End Surplus.
