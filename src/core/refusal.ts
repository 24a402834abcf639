/** Input that cannot be used. The message is a plain sentence that names the cause and the fix. */
export class Refusal extends Error {
  override readonly name = "Refusal";
  readonly code = "#VALUE!";
}

/** The same failure, with its subject in front if it is a refusal. */
export const blamed = (subject: string, error: unknown): unknown =>
  error instanceof Refusal ? new Refusal(`${subject}: ${error.message}`) : error;

/** Does some work, whose refusal is to name its subject. */
export function about<Value>(subject: string, work: () => Value, blame = blamed): Value {
  try {
    return work();
  } catch (error) {
    throw blame(subject, error);
  }
}
