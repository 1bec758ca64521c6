// The module that the fuzzer gives to `pool.map`. Its URL names the case, whose model it builds again.
import { createModel } from "./case.mjs";
import { show } from "./outcome.mjs";
import { Subject } from "./subject.mjs";

const { searchParams } = new URL(import.meta.url);

export const { reader } = new Subject(createModel(searchParams.get("seed"), searchParams.get("number"))).tiers[0];
export const handle = (values) => values.map(show);
