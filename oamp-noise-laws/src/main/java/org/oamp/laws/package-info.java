/** The built-in noise laws. They may use only the plugin interface. */
package org.oamp.laws;
