/** The small types that both callers and the inner packages use. */
package org.oamp.common;
