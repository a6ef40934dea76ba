/** Progress, logging, and the wording of messages for a terminal. It knows no command. */
package org.oamp.cli.terminal;
