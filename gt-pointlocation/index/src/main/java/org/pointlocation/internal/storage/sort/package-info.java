/** Sorting on disk, so that the heap never has to hold a layer. */
@NullMarked
package org.pointlocation.internal.storage.sort;

import org.jspecify.annotations.NullMarked;
