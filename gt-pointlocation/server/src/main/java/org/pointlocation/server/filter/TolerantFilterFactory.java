package org.pointlocation.server.filter;

import java.util.List;
import java.util.function.BiPredicate;
import org.geotools.api.filter.MultiValuedFilter.MatchAction;
import org.geotools.api.filter.expression.Expression;
import org.geotools.api.filter.expression.Function;
import org.geotools.api.filter.spatial.Beyond;
import org.geotools.api.filter.spatial.Contains;
import org.geotools.api.filter.spatial.Crosses;
import org.geotools.api.filter.spatial.DWithin;
import org.geotools.api.filter.spatial.Disjoint;
import org.geotools.api.filter.spatial.Intersects;
import org.geotools.api.filter.spatial.Overlaps;
import org.geotools.api.filter.spatial.Touches;
import org.geotools.api.filter.spatial.Within;
import org.geotools.filter.FilterFactoryImpl;
import org.geotools.filter.function.FilterFunction_relatePattern;
import org.geotools.filter.spatial.BeyondImpl;
import org.geotools.filter.spatial.ContainsImpl;
import org.geotools.filter.spatial.CrossesImpl;
import org.geotools.filter.spatial.DWithinImpl;
import org.geotools.filter.spatial.DisjointImpl;
import org.geotools.filter.spatial.IntersectsImpl;
import org.geotools.filter.spatial.OverlapsImpl;
import org.geotools.filter.spatial.TouchesImpl;
import org.geotools.filter.spatial.WithinImpl;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.TopologyException;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;
import org.locationtech.jts.operation.relateng.RelateNG;
import org.locationtech.jts.operation.relateng.RelatePredicate;
import org.locationtech.jts.operation.relateng.TopologyPredicate;

/**
 * Makes spatial operators that answer for invalid polygons too. GeoTools' own use JTS's older
 * algorithm, which throws where rings cross. These ask that first, so that its answers stay, and
 * RelateNG when it throws. They extend GeoTools' classes, by which the store chooses its indexes.
 *
 * <p>Distances between large geometries go through an index. GeoTools tries each pair of edges,
 * which can take hours, and no time limit reaches into it.
 */
final class TolerantFilterFactory extends FilterFactoryImpl {
  /** Pairs of vertices that JTS's plain distance goes through in a fraction of a second. */
  private static final long FEW_PAIRS = 10_000_000;

  @Override
  public Contains contains(Expression first, Expression second, MatchAction action) {
    return new ContainsImpl(first, second, action) {
      @Override
      public boolean evaluateInternal(Geometry a, Geometry b) {
        return decide(a, b, super::evaluateInternal, RelatePredicate.contains());
      }
    };
  }

  @Override
  public Within within(Expression first, Expression second, MatchAction action) {
    return new WithinImpl(first, second, action) {
      @Override
      public boolean evaluateInternal(Geometry a, Geometry b) {
        return decide(a, b, super::evaluateInternal, RelatePredicate.within());
      }
    };
  }

  @Override
  public Intersects intersects(Expression first, Expression second, MatchAction action) {
    return new IntersectsImpl(first, second, action) {
      @Override
      public boolean evaluateInternal(Geometry a, Geometry b) {
        return decide(a, b, super::evaluateInternal, RelatePredicate.intersects());
      }
    };
  }

  @Override
  public Disjoint disjoint(Expression first, Expression second, MatchAction action) {
    return new DisjointImpl(first, second, action) {
      @Override
      public boolean evaluateInternal(Geometry a, Geometry b) {
        return decide(a, b, super::evaluateInternal, RelatePredicate.disjoint());
      }
    };
  }

  @Override
  public Touches touches(Expression first, Expression second, MatchAction action) {
    return new TouchesImpl(first, second, action) {
      @Override
      public boolean evaluateInternal(Geometry a, Geometry b) {
        return decide(a, b, super::evaluateInternal, RelatePredicate.touches());
      }
    };
  }

  @Override
  public Crosses crosses(Expression first, Expression second, MatchAction action) {
    return new CrossesImpl(first, second, action) {
      @Override
      public boolean evaluateInternal(Geometry a, Geometry b) {
        return decide(a, b, super::evaluateInternal, RelatePredicate.crosses());
      }
    };
  }

  @Override
  public Overlaps overlaps(Expression first, Expression second, MatchAction action) {
    return new OverlapsImpl(first, second, action) {
      @Override
      public boolean evaluateInternal(Geometry a, Geometry b) {
        return decide(a, b, super::evaluateInternal, RelatePredicate.overlaps());
      }
    };
  }

  @Override
  public DWithin dwithin(
      Expression first, Expression second, double distance, String units, MatchAction action) {
    DWithinImpl near =
        new DWithinImpl(first, second, action) {
          @Override
          public boolean evaluateInternal(Geometry a, Geometry b) {
            return areLarge(a, b) ? areNear(a, b, distance) : super.evaluateInternal(a, b);
          }
        };
    near.setDistance(distance);
    near.setUnits(units);
    return near;
  }

  @Override
  public Beyond beyond(
      Expression first, Expression second, double distance, String units, MatchAction action) {
    BeyondImpl far =
        new BeyondImpl(first, second, action) {
          @Override
          public boolean evaluateInternal(Geometry a, Geometry b) {
            return areLarge(a, b) ? !areNear(a, b, distance) : super.evaluateInternal(a, b);
          }
        };
    far.setDistance(distance);
    far.setUnits(units);
    return far;
  }

  @Override
  @SuppressWarnings("Overrides") // The interface has varargs here, and the superclass an array.
  public Function function(String name, Expression[] arguments) {
    if (!name.equals(AllowedFunction.RELATE.name())) {
      return super.function(name, arguments);
    }
    FilterFunction_relatePattern relate =
        new FilterFunction_relatePattern() {
          @Override
          public Object evaluate(Object feature) {
            Geometry a = getExpression(0).evaluate(feature, Geometry.class);
            Geometry b = getExpression(1).evaluate(feature, Geometry.class);
            String pattern = getExpression(2).evaluate(feature, String.class);
            return a != null
                && b != null
                && decide(a, b, (p, q) -> p.relate(q, pattern), RelatePredicate.matches(pattern));
          }
        };
    relate.setParameters(List.of(arguments));
    return relate;
  }

  private static boolean areLarge(@Nullable Geometry a, @Nullable Geometry b) {
    return a != null && b != null && (long) a.getNumPoints() * b.getNumPoints() > FEW_PAIRS;
  }

  private static boolean areNear(Geometry a, Geometry b, double distance) {
    return distance >= 0
        && (IndexedFacetDistance.isWithinDistance(a, b, distance)
            || RelateNG.relate(a, b, RelatePredicate.intersects()));
  }

  private static boolean decide(
      Geometry a, Geometry b, BiPredicate<Geometry, Geometry> usual, TopologyPredicate tolerant) {
    try {
      return usual.test(a, b);
    } catch (TopologyException invalid) {
      return RelateNG.relate(a, b, tolerant);
    }
  }
}
