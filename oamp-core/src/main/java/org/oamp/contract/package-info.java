/** Tests of a plugin's mathematics, for its author's own test suite. See {@link org.oamp.contract.PluginContract}. */
package org.oamp.contract;
