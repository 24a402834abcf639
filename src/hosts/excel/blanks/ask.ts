// One question to the workbook, put until it is answered or there is no more hope of that.

/** How long each try waits in silence. An Excel that is calculating may never answer. */
const PATIENCE_MS = [4000, 8000, 8000];
/** While Excel says that a cell is being edited, an answer will come. A limit is still needed, against #BUSY! for ever. */
const EDITING = { pauseMs: 500, tries: 240 };

/** Whether the last question met only silence, so that the next is given one try and no recalculation waits as long. */
let wasSilent = false;

class Silence extends Error {}

export const pause = (milliseconds: number) => new Promise<void>((resolve) => setTimeout(resolve, milliseconds));

export type Question<Answer> = (context: Excel.RequestContext, sync: () => Promise<unknown>) => Promise<Answer>;

function tryOnce<Answer>(question: Question<Answer>, patience: number): Promise<Answer> {
  return new Promise((resolve, reject) => {
    // Excel.run syncs once more before it settles, which may never be answered either, so it is not waited for.
    // Nor is delayForCellEdit used: under it, an edit cannot be told from an Excel that will never answer.
    Excel.run((context) => {
      const sync = () => {
        const timer = setTimeout(() => reject(new Silence()), patience);
        return context.sync().finally(() => clearTimeout(timer));
      };
      return question(context, sync).then(resolve, reject);
    }).catch(reject);
  });
}

/** Undefined if the workbook cannot or does not say, or once the answer is no longer wanted. */
export async function ask<Answer>(question: Question<Answer>, isWanted: () => boolean): Promise<Answer | undefined> {
  const patience = wasSilent ? PATIENCE_MS.slice(0, 1) : [...PATIENCE_MS];
  let edits = 0;
  while (patience.length > 0 && isWanted()) {
    try {
      const answer = await tryOnce(question, patience[0]);
      wasSilent = false;
      return answer;
    } catch (error) {
      const isEditing = error instanceof OfficeExtension.Error && error.code === "InvalidOperationInCellEditMode";
      if (error instanceof Silence) patience.shift();
      else if (isEditing && ++edits < EDITING.tries) await pause(EDITING.pauseMs);
      else return undefined;
    }
  }
  wasSilent ||= patience.length === 0;
  return undefined;
}
