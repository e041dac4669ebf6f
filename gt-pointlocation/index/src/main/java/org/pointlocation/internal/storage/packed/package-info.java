/** The codec of coordinates: doubles in few bits, each read in place and bit for bit the same. */
@NullMarked
package org.pointlocation.internal.storage.packed;

import org.jspecify.annotations.NullMarked;
