import { Refusal } from "./refusal";

/** Waits for code that is fetched when it is first used. After a failure, the next use asks for it again. */
export const loaded = <Module>(request: Promise<Module>): Promise<Module> =>
  request.catch((cause: unknown) => {
    throw new Refusal(
      "The code for this calculation could not be loaded. Check the connection and calculate again, or reopen the workbook.",
      { cause },
    );
  });
