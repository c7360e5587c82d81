/** `--report X`, as search, play, prove and bound share it. The drawing code is loaded only when it is needed. */
import type { Warnings } from '../engine/progress.js';
import type { FamilySubject, GameSubject } from './compose.js';
import { pictureKind } from './limits.js';

export { checkReportSize, MAX_PICTURE_EDGES } from './limits.js';

export type ReportSubject = GameSubject | FamilySubject;

/** Draws a game or a family of instances. It takes no signal, since interrupted work still gets its picture. */
export async function writeReport(
  path: string,
  subject: ReportSubject,
  { onWarning }: Warnings = {},
): Promise<void> {
  const { composeFamily, composeGame } = await import('./compose.js');
  const { savePicture } = await import('./save.js');
  const picture =
    'family' in subject
      ? await composeFamily(subject, { onWarning })
      : (await composeGame(subject, { withDuals: pictureKind(path) === 'html' })).picture;
  await savePicture(path, picture, { onWarning });
}
