import { worksheetFunctions } from "../../../src/formulas/functions";
import {
  copied,
  fromStored,
  functionsIn,
  looksOutside,
  mayUseArrays,
  toStored,
} from "../../../src/hosts/xlsx/formulas";

const newer = new Set(["STDEV.S", "LET", "LAMBDA", "SEQUENCE"]);

test.each([
  ["=GARCH.RISK(dax, 0.99, 10, G1#)", "_xldudf_GARCH_RISK(dax, 0.99, 10, _xlfn.ANCHORARRAY(G1))"],
  ["=SCGARCH.FIT('Ann''s #1'!$B$2#)", "_xldudf_SCGARCH_FIT(_xlfn.ANCHORARRAY('Ann''s #1'!$B$2))"],
  ["=INDEX(GARCH.VOL(Dätä!A:A),1)", "INDEX(_xldudf_GARCH_VOL(Dätä!A:A),1)"],
  ['="GARCH.FIT(A1#) ""B2#"""&#N/A', '"GARCH.FIT(A1#) ""B2#"""&#N/A'],
  ["=STDEV.S(A1:A9)*LOG10(@B1:B9)", "_xlfn.STDEV.S(A1:A9)*LOG10(_xlfn.SINGLE(B1:B9))"],
  ["=SORT(A1#)", "_xlfn._xlws.SORT(_xlfn.ANCHORARRAY(A1))"],
  [
    "=LET(r, dax, f, LAMBDA(x, 2*x), f(r))",
    "_xlfn.LET(_xlpm.r, dax, _xlpm.f, _xlfn.LAMBDA(_xlpm.x, 2*_xlpm.x), _xlpm.f(_xlpm.r))",
  ],
])("%s is stored as Excel stores it, and read back", (typed, stored) => {
  expect(toStored(typed, newer)).toBe(stored);
  expect(fromStored(stored)).toBe(typed);
});

test("every function has a stored name of its own, whatever the case it was typed in", () => {
  for (const { name } of worksheetFunctions) {
    expect(fromStored(toStored(`=${name.toLowerCase()}(A1)`, newer))).toBe(`=${name}(A1)`);
  }
});

test("a namespace is dropped, and another add-in's function is left alone", () => {
  expect(fromStored("_xldudf_VOL_SCGARCH_FIT(A1)+_xldudf_ACME_FIT(A1)")).toBe("=SCGARCH.FIT(A1)+_xldudf_ACME_FIT(A1)");
});

test("an array constant loses the spaces outside its text", () => {
  expect(toStored('={0.975; "a b"} & A1', newer)).toBe('{0.975;"a b"} & A1');
});

test("only arithmetic on single cells is stored as an ordinary formula", () => {
  const arrays = ["=GARCH.LOGLIK(A1,B1)", "=SUM(A1:A2*2)", "=A1#", "=dax", "={1,2}", "=SEQUENCE(3)"];
  const single = ["=LN(A3/A2)", "=IF('a b'!$A$1>1E-3,\"x:y\",TRUE)", "=Data!B2*2"];
  expect([...arrays, ...single].filter((formula) => mayUseArrays(formula, newer))).toEqual(arrays);
});

test("a copied formula moves its relative references only", () => {
  expect(copied('=LOG10(A2/$A$1)+SUM(Q1!Z$1:$Z2,B:B,3:3)+C1#&"A1"', 2, 1)).toBe(
    '=LOG10(B4/$A$1)+SUM(Q1!AA$1:$Z4,C:C,5:5)+D3#&"A1"',
  );
});

test("a formula's functions and its links to the outside are found", () => {
  expect(functionsIn('=LET(f, LAMBDA(x, x), f(bdh("LN(2)")))')).toEqual(["LET", "LAMBDA", "BDH"]);
  expect(["=[1]Data!A1", "=Prices[Close]", '="[1]"'].map(looksOutside)).toEqual([true, true, false]);
});
