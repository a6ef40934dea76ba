/** The small types that both callers and the inner packages use. It uses no other package. */
package org.oamp.common;
