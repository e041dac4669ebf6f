/** A store's named layers of features: snapshots to read them, and transactions to change them. */
@NullMarked
package org.pointlocation.internal.layer;

import org.jspecify.annotations.NullMarked;
