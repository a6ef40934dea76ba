/** What is computed from a finished fit, or beside one. */
package org.oamp.inference;
