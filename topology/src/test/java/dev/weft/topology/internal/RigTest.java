package dev.weft.topology.internal;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a topology of its own. */
abstract class RigTest {
  Rig rig;

  @BeforeEach
  void start(@TempDir Path folder) {
    rig = new Rig(folder);
  }

  @AfterEach
  void stop() {
    rig.close();
  }
}
