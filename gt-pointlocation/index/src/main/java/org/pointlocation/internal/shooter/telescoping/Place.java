package org.pointlocation.internal.shooter.telescoping;

import org.jspecify.annotations.Nullable;
import org.pointlocation.internal.shooter.telescoping.base.BaseNode;
import org.pointlocation.internal.shooter.telescoping.portion.Link;

/**
 * A portion of a base node's catalog, and how a descent came to it.
 *
 * @param node the base node
 * @param link the portion, with the weight that the parent's catalog has for it
 * @param parent the place before, or null at the root
 * @param index which child of its parent the node is
 */
record Place(BaseNode node, Link link, @Nullable Place parent, int index) {}
