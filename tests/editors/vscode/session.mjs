import * as path from "node:path";
import { after, before, test } from "node:test";
import { Workbench } from "./workbench.mjs";

/** One VS Code for all the scenarios of a test file. */
export function session(options) {
  const vsix = process.env.LOOKAHEAD_VSIX;
  const code = new Workbench();
  before(() => code.start({ vsix, ...options }));
  after(() => code.stop());

  /** A failure leaves a screenshot beside the package. */
  function scenario(name, file, steps) {
    test(name, async () => {
      try {
        await code.open(file);
        await steps(code);
      } catch (error) {
        const screenshot = path.join(path.dirname(vsix), `${name.replace(/\W+/g, "-")}.png`);
        await code.page.screenshot({ path: screenshot });
        console.error(`See ${screenshot}`);
        throw error;
      }
    });
  }
  return { code, scenario };
}
