/** What is said and shown about an outcome: its warnings, its spectrum and its priors. */
package org.oamp.diagnostics;
