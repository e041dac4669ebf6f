package org.pointlocation.spark;

import java.net.URI;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** Local files under the scheme {@code shared}, as a stand-in for HDFS. */
public final class SharedFolder extends RawLocalFileSystem {
  @Override
  public URI getUri() {
    return URI.create("shared:///");
  }
}
