/** What is said of a fit or of new rows, in words and as data. It may use the public API, io, output and terminal. */
package org.oamp.cli.results;
