package dev.weft.app.internal.http;

import static java.util.Objects.requireNonNull;

import dev.weft.app.internal.cli.Failure;
import dev.weft.app.internal.client.Cluster;
import dev.weft.topology.internal.learn.Workshop;
import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.config.SizeUnit;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpResponseException;
import java.io.Closeable;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;

/** The routes, and the server that answers them. */
public final class WebServer implements Closeable {
  private static final String MODEL = "/v1/models/{model}";
  private static final Map<String, String> FILES =
      Map.of(
          "index.html",
          "text/html",
          "weft.css",
          "text/css",
          "app.js",
          "text/javascript",
          "api.js",
          "text/javascript",
          "drawing.js",
          "text/javascript",
          "editor.js",
          "text/javascript",
          "live.js",
          "text/javascript",
          "icon.svg",
          "image/svg+xml",
          "openapi.json",
          "application/json");

  /** Each may hold a body, so these bound the memory that requests take. */
  private final Semaphore requests = new Semaphore(32);

  private final Semaphore streams = new Semaphore(32);
  private final HttpSettings settings;
  private final Switchboard switchboard;
  private final Javalin server;
  private volatile boolean serving = true;

  /** Returns once it listens. */
  public WebServer(
      HttpSettings settings,
      Cluster cluster,
      Workshop workshop,
      Metrics metrics,
      Vitals vitals,
      Consumer<String> warnings) {
    this.settings = settings;
    switchboard = new Switchboard(cluster, workshop.census());
    Map<String, Handler> routes =
        routes(
            new PairRoutes(switchboard),
            new ModelRoutes(switchboard, workshop.live()),
            new EventStream(cluster, () -> serving),
            metrics,
            vitals);
    server =
        Javalin.create(
            config -> {
              configure(config, warnings);
              routes.forEach(
                  (route, handler) ->
                      config.routes.addHttpHandler(
                          HandlerType.findOrCreate(route.substring(0, route.indexOf(' '))),
                          route.substring(route.indexOf(' ') + 1),
                          handler));
              FILES.forEach(
                  (name, type) ->
                      config.routes.get(
                          name.equals("index.html") ? "/" : "/" + name,
                          context ->
                              context
                                  .contentType(type + "; charset=utf-8")
                                  .result(
                                      requireNonNull(
                                          WebServer.class.getResourceAsStream(
                                              "/dev/weft/app/web/" + name)))));
            });
    try {
      server.start();
    } catch (RuntimeException failure) {
      switchboard.close();
      throw new Failure(
          "cannot listen on " + settings + "; choose another port with --http-port", failure);
    }
  }

  public String url() {
    String host =
        settings.address().isAnyLocalAddress() ? "127.0.0.1" : settings.address().getHostAddress();
    return "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + server.port();
  }

  /** Every route of the API, as its method and path. */
  public static Set<String> routeNames() {
    return Stream.of(Route.values()).map(Route::toString).collect(Collectors.toSet());
  }

  @Override
  public void close() {
    serving = false;
    server.stop();
    switchboard.close();
  }

  private enum Route {
    STATUS("GET /v1/status"),
    MODELS("GET /v1/models"),
    INFO("GET " + MODEL),
    CONFIGURE("PATCH " + MODEL),
    DROP("DELETE " + MODEL),
    REFINE("POST " + MODEL + "/refine"),
    ALIGN("POST " + MODEL + "/align"),
    LEXICON("GET " + MODEL + "/lexicon"),
    SEND("POST " + MODEL + "/pairs"),
    PAIR("GET " + MODEL + "/pairs/<id>"),
    FORGET("DELETE " + MODEL + "/pairs/<id>"),
    EVENTS("GET " + MODEL + "/events"),
    METRICS("GET /metrics"),
    LIVE("GET /health/live"),
    READY("GET /health/ready");

    private final String text;

    Route(String text) {
      this.text = text;
    }

    @Override
    public String toString() {
      return text;
    }
  }

  private Map<String, Handler> routes(
      PairRoutes pairs, ModelRoutes models, EventStream events, Metrics metrics, Vitals vitals) {
    return Stream.of(Route.values())
        .collect(
            Collectors.toMap(
                Route::toString,
                route ->
                    switch (route) {
                      case STATUS ->
                          context ->
                              Requests.answer(
                                  context,
                                  200,
                                  Map.of("ready", vitals.isReady(), "lag", vitals.lag()));
                      case MODELS -> models::list;
                      case INFO -> limited(requests, models::info);
                      case CONFIGURE -> limited(requests, models::configure);
                      case DROP -> limited(requests, models::drop);
                      case REFINE -> limited(requests, models::refine);
                      case ALIGN -> limited(requests, models::align);
                      case LEXICON -> limited(requests, models::lexicon);
                      case SEND -> limited(requests, pairs::post);
                      case PAIR -> limited(requests, pairs::get);
                      case FORGET -> limited(requests, pairs::delete);
                      case EVENTS -> limited(streams, events::serve);
                      case METRICS ->
                          context ->
                              context
                                  .contentType("text/plain; version=0.0.4; charset=utf-8")
                                  .result(metrics.scrape(switchboard.statuses().values(), vitals));
                      case LIVE -> context -> health(context, vitals.isAlive());
                      case READY -> context -> health(context, vitals.isReady());
                    }));
  }

  private void configure(JavalinConfig config, Consumer<String> warnings) {
    config.startup.showJavalinBanner = false;
    config.startup.showOldJavalinVersionWarning = false;
    config.startup.startupWatcherEnabled = false;
    config.jetty.host = settings.address().getHostAddress();
    config.jetty.port = settings.port();
    config.jetty.multipartConfig.maxTotalRequestSize(FileUpload.MAX_BYTES, SizeUnit.BYTES);
    config.http.prefer405over404 = true;
    config.routes.before(new Guard(settings)::check);
    config.routes.exception(Problem.class, Problem::answer);
    config.routes.exception(
        HttpResponseException.class,
        (refusal, context) ->
            new Problem(refusal.getStatus(), "/openapi.json lists the routes and their methods")
                .answer(context));
    config.routes.exception(
        Exception.class,
        (failure, context) -> {
          warnings.accept(context.method() + " " + context.path() + " failed: " + failure);
          new Problem(
                  failure instanceof KafkaException ? 503 : 500,
                  "the request failed; the server's log has the cause")
              .answer(context);
        });
  }

  private static Handler limited(Semaphore room, Handler handler) {
    return context -> {
      if (!room.tryAcquire()) {
        throw new Problem(429, "too many requests are under way at once");
      }
      try {
        handler.handle(context);
      } finally {
        room.release();
      }
    };
  }

  private static void health(Context context, boolean good) {
    if (!good) {
      throw new Problem(503, "the stream is not running");
    }
    Requests.answer(context, 200, Map.of("status", "up"));
  }
}
