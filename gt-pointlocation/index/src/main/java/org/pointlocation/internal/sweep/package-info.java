/** The left-to-right plane sweep that writes runs, ranks their segments and finds conflicts. */
@NullMarked
package org.pointlocation.internal.sweep;

import org.jspecify.annotations.NullMarked;
