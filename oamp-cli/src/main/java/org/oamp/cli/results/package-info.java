/** What is said of a fit, in words and as data. It may use the public API, output and terminal. */
package org.oamp.cli.results;
