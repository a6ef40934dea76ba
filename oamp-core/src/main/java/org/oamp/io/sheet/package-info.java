/** What is known of the rows besides their values: matching it to them by name, and telling numbers from categories. */
package org.oamp.io.sheet;
