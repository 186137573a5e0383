import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.opensearch.analysis.common.CommonAnalysisPlugin;
import org.opensearch.common.settings.Settings;
import org.opensearch.env.Environment;
import org.opensearch.node.InternalSettingsPreparer;
import org.opensearch.node.Node;
import org.opensearch.transport.Netty4Plugin;

/**
 * Runs one OpenSearch node on loopback: {@code java -Xmx512m Launcher PORT DIR}.
 *
 * <p>It embeds the node, so it needs no distribution and runs as any user, root included.
 */
public final class Launcher extends Node {
  private Launcher(Environment environment) {
    super(environment, List.of(Netty4Plugin.class, CommonAnalysisPlugin.class), true);
  }

  public static void main(String[] args) {
    try {
      if (args.length != 2) throw new IllegalArgumentException("usage: Launcher PORT DIR");
      if (System.getenv("EXIT_WITH_STDIN") != null) new Thread(Launcher::exitWithStdin).start();
      Settings settings = settings(Integer.parseInt(args[0]), Path.of(args[1]));
      Node node = new Launcher(InternalSettingsPreparer.prepareEnvironment(settings, Map.of(), null, () -> "interop"));
      node.start();
      // The port opens before the cluster state is recovered, and writes are refused until then.
      if (node.client().admin().cluster().prepareHealth().setWaitForYellowStatus().get().isTimedOut()) {
        throw new IllegalStateException("the cluster stayed red");
      }
      System.out.println("OpenSearch is ready");
      // The node's own threads are daemons.
      Thread.currentThread().join();
    } catch (Throwable error) {
      error.printStackTrace();
      System.exit(1);
    }
  }

  /** Ends this process with its parent: the pipe closes however the parent dies. */
  private static void exitWithStdin() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException error) {
      error.printStackTrace();
    }
    Runtime.getRuntime().halt(1);
  }

  private static Settings settings(int port, Path dir) {
    return Settings.builder()
        .put("path.home", dir.toAbsolutePath().toString())
        .put("discovery.type", "single-node")
        .put("network.host", "127.0.0.1")
        .put("http.port", port)
        // Any free port, so that nodes can run side by side.
        .put("transport.port", 0)
        // A nearly full disk would otherwise make every index read-only.
        .put("cluster.routing.allocation.disk.threshold_enabled", false)
        .build();
  }
}
