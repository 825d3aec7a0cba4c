package dev.tangens.it.gradbench;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;

/** The fields of an evaluation's input. Reading one that is absent or of another type throws. */
record Input(JsonNode fields) {
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
          .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT);

  int integer(String name) {
    return read(name, int.class);
  }

  double number(String name) {
    return read(name, double.class);
  }

  double[] vector(String name) {
    return read(name, double[].class);
  }

  double[][] matrix(String name) {
    return read(name, double[][].class);
  }

  private <T> T read(String name, Class<T> type) {
    return JSON.convertValue(fields.required(name), type);
  }
}
