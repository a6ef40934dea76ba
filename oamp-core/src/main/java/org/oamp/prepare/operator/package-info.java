/** Products with stored lines and sums over them, with offsets and weights applied on the way. It may use data. */
package org.oamp.prepare.operator;
