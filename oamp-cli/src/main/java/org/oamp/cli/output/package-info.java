/** Writes folders, JSON and text tables. It knows no command. */
package org.oamp.cli.output;
