/** The left-to-right plane sweep that writes runs, ranks their segments and finds conflicts. */
@NullMarked
package org.pointlocation.internal.planar.sweep;

import org.jspecify.annotations.NullMarked;
