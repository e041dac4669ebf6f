package org.pointlocation.internal.shooter.telescoping.portion;

import java.util.ArrayList;
import java.util.List;

/**
 * A stretch of a catalog, outside its blocks.
 *
 * @param pieces the pieces
 * @param exits for each slab, the link of the first bridge after the pieces
 */
public record Contents(List<Piece> pieces, List<Link> exits) {
  /** The exits of the pieces before a position, if the pieces are in order. */
  public List<Link> exitsAt(int position) {
    List<Link> links = new ArrayList<>(exits);
    for (int i = pieces.size() - 1; i >= position; i--) {
      Piece.Bridge bridge = pieces.get(i).bridge();
      if (bridge != null) {
        links.set(bridge.slab(), bridge.link());
      }
    }
    return links;
  }
}
