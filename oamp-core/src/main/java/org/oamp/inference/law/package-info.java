/** The laws and the stored tables that several kinds of inference share. */
package org.oamp.inference.law;
