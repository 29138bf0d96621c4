import { packageVersion } from '../package.js';
import { type Json, protocolVersion } from './wire.js';

/** The content of a `kernel_info_reply`. */
export function kernelInfo(): Json {
  const version = packageVersion();
  return {
    status: 'ok',
    protocol_version: protocolVersion,
    implementation: 'tfslab',
    implementation_version: version,
    language_info: {
      name: 'tfslab',
      version,
      mimetype: 'text/x-tfslab',
      file_extension: '.ale',
      codemirror_mode: 'tfslab',
      pygments_lexer: 'prolog',
    },
    banner: `tfslab ${version}: typed feature structures on an abstract machine.\nFor the queries, run:  ?- help.`,
    help_links: [],
    debugger: false,
    supported_features: [],
  };
}
