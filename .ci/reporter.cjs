// Mocha's spec reporter, which also leaves the numbers of passes and failures in the file that TFSLAB_TALLY names.

const { writeFileSync } = require('node:fs');

module.exports = class extends require('mocha').reporters.Spec {
  constructor(runner, options) {
    super(runner, options);
    runner.once('end', () => {
      const { passes, failures, pending } = runner.stats;
      writeFileSync(process.env.TFSLAB_TALLY, `${passes} ${failures + pending}\n`);
    });
  }
};
