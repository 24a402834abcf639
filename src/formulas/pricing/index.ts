export { calibrationTable } from "./calibration";
export { optionTable } from "./option";
