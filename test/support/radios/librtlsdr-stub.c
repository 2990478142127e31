/* Stands in for librtlsdr under the real rtl_tcp: one dongle whose R820T hears noise. It prints each setting. */
#include <stdint.h>
#include <stdio.h>
#include <time.h>

static volatile int running, direct, counting, manual;
static volatile uint32_t rate = 2048000;

static int note(const char *name, long value) {
  printf("stub %s %ld\n", name, value);
  fflush(stdout);
  return 0;
}

uint32_t rtlsdr_get_device_count(void) { return 1; }
const char *rtlsdr_get_device_name(uint32_t index) { return "stub"; }
int rtlsdr_get_device_usb_strings(uint32_t index, char *maker, char *product, char *serial) { return *maker = *product = *serial = 0; }
int rtlsdr_open(void **dev, uint32_t index) { return *dev = (void *)&running, 0; }
int rtlsdr_close(void *dev) { return 0; }
int rtlsdr_reset_buffer(void *dev) { return 0; }
int rtlsdr_get_tuner_type(void *dev) { return 5; }
int rtlsdr_get_tuner_gains(void *dev, int *gains) { return 29; }
int rtlsdr_set_center_freq(void *dev, uint32_t hz) { return note("frequency", hz); }
int rtlsdr_set_sample_rate(void *dev, uint32_t hz) { return note("rate", rate = hz); }
int rtlsdr_set_freq_correction(void *dev, int ppm) { return note("ppm", ppm); }
int rtlsdr_set_tuner_gain_mode(void *dev, int on) { return note("manualGain", manual = on); }
int rtlsdr_set_tuner_gain(void *dev, int tenths) { return note("gain", tenths); }
int rtlsdr_set_agc_mode(void *dev, int on) { return note("digitalAgc", on); }
int rtlsdr_set_direct_sampling(void *dev, int input) { return note("direct", direct = input); }
int rtlsdr_set_testmode(void *dev, int on) { return note("testMode", counting = on); }
int rtlsdr_set_offset_tuning(void *dev, int on) { return note("offsetTuning", on); }
int rtlsdr_set_bias_tee(void *dev, int on) { return note("biasTee", on); }
int rtlsdr_cancel_async(void *dev) { return running = 0; }

/* Each byte is even over 32 values about mid-scale; over 4 with the tuner bypassed, and over 128 with its AGC on. */
int rtlsdr_read_async(void *dev, void (*deliver)(unsigned char *, uint32_t, void *), void *context, uint32_t count, uint32_t size) {
  static unsigned char bytes[32768];
  static uint64_t seed = 1;
  struct timespec due;
  clock_gettime(CLOCK_MONOTONIC, &due);
  for (running = 1; running;) {
    int spread = direct ? 4 : manual ? 32 : 128;
    for (unsigned i = 0; i < sizeof bytes; i++) {
      seed = seed * 6364136223846793005u + 1442695040888963407u;
      bytes[i] = counting ? i : 128 - spread / 2 + (seed >> 56) % spread;
    }
    due.tv_nsec += 1e9 * (sizeof bytes / 2) / rate;
    due.tv_sec += due.tv_nsec / 1000000000;
    due.tv_nsec %= 1000000000;
    clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &due, NULL);
    deliver(bytes, sizeof bytes, context);
  }
  return 0;
}
