const { TestEnvironment } = require("jest-environment-node");

/** Adds `outside`, a `require` that skips Jest's sandbox, in which compilers run far slower. */
module.exports = class extends TestEnvironment {
  async setup() {
    await super.setup();
    this.global.outside = require;
  }
};
