// What libzip calls to unpack a file. Emscripten has no zlib without a network, so Boost.Beast's
// inflater does the work.
#pragma once

// NOLINTBEGIN: these are zlib's names, for C.
#ifdef __cplusplus
extern "C" {
#endif

typedef unsigned char Bytef;
typedef unsigned uInt;
typedef struct {
  const Bytef* next_in;
  uInt avail_in;
  Bytef* next_out;
  uInt avail_out;
  void *zalloc, *zfree, *opaque, *state;
} z_stream;

enum { Z_BUF_ERROR = -5, Z_DATA_ERROR = -3, Z_OK = 0, Z_STREAM_END = 1 };
enum { Z_SYNC_FLUSH = 2, Z_BEST_COMPRESSION = 9, MAX_WBITS = 15 };
#define Z_NULL 0

int inflateInit2(z_stream* stream, int window_bits);
int inflate(z_stream* stream, int flush);
int inflateEnd(z_stream* stream);
unsigned long crc32(unsigned long before, const Bytef* bytes, uInt size);

// Nothing is ever packed.
#define deflateInit2(...) Z_DATA_ERROR
#define deflate(...) Z_DATA_ERROR
#define deflateEnd(...) Z_DATA_ERROR
#define zError(code) "cannot be unpacked"

#ifdef __cplusplus
}
#endif
// NOLINTEND
