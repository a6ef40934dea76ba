/** The entry point, where failures become messages and exit statuses. */
package org.oamp.cli;
