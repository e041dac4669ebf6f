/** Numbered fixed-size blocks: the external memory that every structure lives in. */
@NullMarked
package org.pointlocation.internal.storage.block;

import org.jspecify.annotations.NullMarked;
