/** Maps and arrays in blocks, addressed by number. */
@NullMarked
package org.pointlocation.internal.storage.table;

import org.jspecify.annotations.NullMarked;
