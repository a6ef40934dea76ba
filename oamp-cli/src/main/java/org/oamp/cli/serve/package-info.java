/** The process that stays alive beside Python or R, so that only their first call waits for Java to start. */
package org.oamp.cli.serve;
