/** The groups of flags that commands share, and their checks. It knows no command. */
package org.oamp.cli.options;
