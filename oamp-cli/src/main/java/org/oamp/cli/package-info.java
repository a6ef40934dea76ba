/** The commands and their flags. It may use the public API, and of the inner packages io, plugin and paper.experiment. */
package org.oamp.cli;
