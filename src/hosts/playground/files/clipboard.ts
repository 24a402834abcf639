/** A date, and then a comma or a semicolon. */
const DATED_LINE = /^"?\d{1,4}([-/.])(?:\d{1,2}|[a-z]{3})\1\d{1,4}[^,;\t]*[,;]/i;

export const pastedFile = (text: string): File => new File([text], "Pasted data");

/**
 * What a paste holds that cells would not take apart: copied files, or the text of a CSV file with dates, each of whose
 * lines would go into one cell. Copied cells may come with a picture of themselves, which is no such file.
 */
export function filesIn(clipboard: DataTransfer): File[] {
  if (clipboard.getData("text/html").includes("<table")) return [];
  const files = [...clipboard.files].filter(({ type }) => !type.startsWith("image/"));
  if (files.length > 0) return files;
  const text = clipboard.getData("text/plain");
  const lines = text.trim().split("\n");
  const dated = lines.filter((line) => DATED_LINE.test(line)).length;
  return dated > 1 && dated > lines.length / 2 ? [pastedFile(text)] : [];
}
