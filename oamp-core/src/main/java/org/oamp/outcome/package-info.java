/** A solution in the terms of the user's matrix, and the settings that led to it. */
package org.oamp.outcome;
