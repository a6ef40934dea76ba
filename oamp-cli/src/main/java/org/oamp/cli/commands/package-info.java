/** One class for each command. It may use the public API, and of the inner packages io, plugin and paper.experiment. */
package org.oamp.cli.commands;
