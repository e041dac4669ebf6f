/**
 * The block store in a MapDB file: a copy-on-write block table, over the records of a {@code
 * StoreDirect}, over a journalled file.
 */
@NullMarked
package org.pointlocation.internal.storage.mapdb;

import org.jspecify.annotations.NullMarked;
