package dev.leadline.recordings;

import dev.leadline.testing.ReleasedApi;
import org.junit.jupiter.api.Test;

class ReleasedApiTest {
  @Test
  void publicClassesStayCompatibleWithTheLastRelease() throws Exception {
    ReleasedApi.check();
  }
}
