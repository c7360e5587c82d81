(** Theorems E, G and H of docs/results.md. From Statements.v they take only [sum] and the section on arrival
    sequences. Tiered.v, TieredRates.v, TwoHeaviest.v and NineFourteenths.v prove them. *)
From Coq Require Import Bool List Reals.
From Edgeduel Require Import Statements.
Import ListNotations.
Open Scope R_scope.

(** * Weighted graphs

    A list of arrivals is again LATEST FIRST. *)

Notation weighted_edge := (edge * R)%type.
Notation edges := (list weighted_edge).

Definition weight (e : weighted_edge) : R := snd e.
Definition worth (l : edges) : R := sum weight l.
Definition unweighted (l : edges) : list edge := map fst l.
Definition edges_at (x : vertex) (l : edges) : edges := filter (fun e => touches x (fst e)) l.

(** No loops, and positive weights. Parallel edges are allowed. *)
Definition graph (h : edges) : Prop := forall u v w, In (u, v, w) h -> u <> v /\ 0 < w.

(** OPT is the greatest worth of a matching. *)
Definition matching_in (h M : edges) : Prop := incl M h /\ forall x, (length (edges_at x M) <= 1)%nat.

(** A rule is a relation: [responds e before after] holds for each way in which it may answer the edge [e]. *)
Inductive run {T} (start : T) (responds : weighted_edge -> T -> T -> Prop) : edges -> T -> Prop :=
| run_start : run start responds [] start
| run_on h e before after :
    run start responds h before -> responds e before after -> run start responds (e :: h) after.

(** * Tiered prices

    The rates are a list [d], and k is its length. [Ms i] is the matching number [i], for i from 0 to k - 1. *)

Notation matchings := (nat -> edges).

Fixpoint insert (a : R) (l : list R) : list R :=
  match l with
  | [] => [a]
  | b :: rest => if Rle_dec b a then a :: l else b :: insert a rest
  end.
Definition descending (l : list R) : list R := fold_right insert [] l.

Fixpoint dot (d l : list R) : R :=
  match d, l with
  | rate :: d, a :: l => rate * a + dot d l
  | _, _ => 0
  end.

(** The weight of the edge that [x] holds in the matching [i], or 0. *)
Definition held (Ms : matchings) (x : vertex) (i : nat) : R := worth (edges_at x (Ms i)).
Definition tiered_price (d : list R) (Ms : matchings) (x : vertex) : R :=
  dot d (descending (map (held Ms x) (seq 0 (length d)))).

(** The edge enters the matching [i], and its blockers leave. *)
Definition enter (e : weighted_edge) (i : nat) (Ms : matchings) : matchings :=
  let '(u, v, _) := e in
  fun j => if j =? i then e :: filter (fun f => negb (touches u (fst f) || touches v (fst f))) (Ms i) else Ms j.

Definition qualifies (d : list R) (e : weighted_edge) (i : nat) (Ms : matchings) : Prop :=
  let '(u, v, w) := e in
  let rise x := tiered_price d (enter e i Ms) x - tiered_price d Ms x in
  (i < length d)%nat /\ w - held Ms u i - held Ms v i > rise u + rise v.

(** The edge enters one qualifying matching after another, in any order, until none qualifies. *)
Inductive tiered (d : list R) (e : weighted_edge) : matchings -> matchings -> Prop :=
| tiered_stops Ms : (forall i, ~ qualifies d e i Ms) -> tiered d e Ms Ms
| tiered_enters i Ms after : qualifies d e i Ms -> tiered d e (enter e i Ms) after -> tiered d e Ms after.

(** On every graph, the rule keeps matchings whose mean worth is at least c OPT. It has a response to every next
    edge, and no response takes up an older edge. *)
Definition tiered_has_ratio (d : list R) (c : R) : Prop :=
  forall h Ms, graph h -> run (fun _ => []) (tiered d) h Ms ->
    (forall i, matching_in h (Ms i)) /\
    (forall M, matching_in h M -> c * worth M <= sum (fun i => worth (Ms i)) (seq 0 (length d)) / INR (length d)) /\
    (forall e, graph (e :: h) -> exists after, tiered d e Ms after) /\
    (forall e after i, tiered d e Ms after -> incl (after i) (e :: Ms i)).

Definition add_up (l : list R) : R := sum (fun a => a) l.
Definition rates (d : list R) : Prop := Forall (fun rate => 0 <= rate <= 1) d.

(** [nth] counts from 0, so [nth n d 0] is the rate number n + 1. *)
Definition certificate (d m : list R) (beta : R) : Prop :=
  length m = length d /\ Forall (fun factor => 0 <= factor) m /\ rev m = m /\
  forall n, (n <= length d)%nat ->
    add_up (firstn n m) + nth n d 0 * add_up (skipn n m) <= beta + add_up (firstn n d).

Definition statement_E : Prop :=
  forall d m beta, d <> [] -> rates d -> certificate d m beta ->
  tiered_has_ratio d ((add_up m - 2 * beta) / INR (length d)).

Definition statement_E_five : Prop := tiered_has_ratio [0.254; 0.387; 0.427; 0.351; 0] 0.1871.

(** The rates t^p / 2, ..., t^2 / 2, t / 2. *)
Fixpoint rising (t : R) (p : nat) : list R := match p with O => [] | S n => t ^ p / 2 :: rising t n end.

(** Corollary E, and what it gives for large p and q. *)
Definition statement_E_window : Prop :=
  forall p q, (0 < q)%nat -> let t := INR q / (INR q + 1) in
  tiered_has_ratio (rising t p ++ repeat (1 / 2) q ++ repeat 0 p) (INR q * (1 - t ^ p) / INR (2 * p + q)).

Definition statement_E_many : Prop := exists d, tiered_has_ratio d 0.212.

(** * The rule two-heaviest

    Its state is the list of the edges that it holds. *)

(** The end [x] has room for the weight [w], or makes it by dropping [f]. Of two equal edges it may drop either. *)
Inductive makes_room (x : vertex) (w : R) : edges -> edges -> Prop :=
| has_room H : (length (edges_at x H) < 2)%nat -> makes_room x w H H
| drops H1 f H2 g :
    touches x (fst f) = true -> edges_at x (H1 ++ H2) = [g] -> weight f <= weight g -> weight f < w ->
    makes_room x w (H1 ++ f :: H2) (H1 ++ H2).

Inductive two_heaviest : weighted_edge -> edges -> edges -> Prop :=
| takes u v w H H' H'' : makes_room u w H H' -> makes_room v w H' H'' -> two_heaviest (u, v, w) H ((u, v, w) :: H'')
| refuses e H x f g :
    touches x (fst e) = true -> edges_at x H = [f; g] -> weight e <= weight f -> weight e <= weight g ->
    two_heaviest e H H.

(** On every forest, the rule holds at most two edges at a vertex, and they are worth at least OPT. So with the
    share s on each, ALG >= s OPT. It has a response to every next edge, and no response takes up an older edge. *)
Definition statement_G : Prop :=
  forall h H, graph h -> forest (unweighted h) -> run [] two_heaviest h H ->
    incl H h /\ NoDup H /\ (forall x, length (edges_at x H) <= 2)%nat /\
    (forall s M, 0 <= s -> matching_in h M -> s * worth M <= sum (fun e => s * weight e) H) /\
    (forall e, exists after, two_heaviest e H after) /\
    (forall e after, two_heaviest e H after -> incl after (e :: H)).

(** * The bound of 9/14 *)

(** [A h e] is the share of the edge [e] after the arrivals [h]: any function of the whole history. *)
Definition weighted_algorithm := edges -> weighted_edge -> R.
Definition weighted_ALG (A : weighted_algorithm) (h : edges) : R := sum (fun e => A h e * weight e) h.

(** The shares are a fractional matching at all times, and no older share rises. Any may fall, for free. *)
Definition weighted_legal (class : edges -> Prop) (A : weighted_algorithm) : Prop :=
  (forall h e, class h -> In e h -> 0 <= A h e) /\
  (forall h x, class h -> sum (A h) (edges_at x h) <= 1) /\
  (forall h e old, class (e :: h) -> In old h -> A (e :: h) old <= A h old).

Definition weighted_tree_of_degree_3 (h : edges) : Prop :=
  graph h /\ growing_tree (unweighted h) /\ forall x, (length (edges_at x h) <= 3)%nat.

(** No algorithm has more than 9/14 on weighted growing trees: not even at maximum degree 3, and not even with an
    additive constant [b]. The algorithm need be legal on those trees only. *)
Definition statement_H : Prop :=
  forall A, weighted_legal weighted_tree_of_degree_3 A ->
  forall c b, c > 9 / 14 ->
  exists h M, weighted_tree_of_degree_3 h /\ matching_in h M /\ weighted_ALG A h + b < c * worth M.
