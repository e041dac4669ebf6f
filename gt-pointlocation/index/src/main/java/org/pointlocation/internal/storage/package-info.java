/**
 * Numbered blocks with atomic commits in one MapDB file, general tables in those blocks, and
 * sorting on disk. Nothing here knows geometry.
 *
 * <p>It uses no other group.
 */
@NullMarked
package org.pointlocation.internal.storage;

import org.jspecify.annotations.NullMarked;
