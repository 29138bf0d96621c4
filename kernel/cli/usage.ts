const set = '  --set OPTION=VALUE  as the query set(Option, Value); write a list as a,b,c. May be repeated';

export const usages = {
  tfslab: `Usage: tfslab COMMAND ...

  lab                        open JupyterLab on a copy of the tutorials
  install                    register the Jupyter kernel
  run FILE...                run files or notebooks, and print each query's answer
  parse GRAMMAR [SENTENCES]  parse a sentence a line
  test GRAMMAR SUITE         check a suite of sentences

tfslab COMMAND --help says more, and tfslab --version gives the version.`,

  run: `Usage: tfslab run FILE...

Runs each file as one cell, or a notebook's code cells, all in one session, and prints each query's answer.
A TDL or NLTK grammar, or a grammar's folder, is loaded. A FILE of - is standard input.

${set}`,

  parse: `Usage: tfslab parse GRAMMAR [SENTENCES] [--count | --json] [--jobs N]

Parses a sentence a line, from the file or standard input, and prints the results in order as they come.

  --count             print the number of readings, a tab and the sentence
  --json              print a line of JSON for each sentence
  --jobs N            parse on N threads (default 1)
${set}`,

  test: `Usage: tfslab test GRAMMAR SUITE

Checks a suite: lines of a count, a tab and a sentence; or plain sentences, with * before the ungrammatical ones.
For a TRALE grammar with test items of its own, SUITE may be left out. The exit status is 1 if any item fails.

${set}`,
};

/** Ends the command with its usage and the exit status 2. */
export class UsageError extends Error {
  constructor(
    message: string,
    readonly command: keyof typeof usages = 'tfslab',
  ) {
    super(message);
  }
}
