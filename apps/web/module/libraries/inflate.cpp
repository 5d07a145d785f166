#include <cstdint>

#include <boost/beast/zlib/inflate_stream.hpp>
#include <boost/crc.hpp>

#include "zlib.h"

namespace beast = boost::beast::zlib;

int inflateInit2(z_stream* stream, int /*window_bits*/) {
  stream->state = new beast::inflate_stream;
  return Z_OK;
}

int inflateEnd(z_stream* stream) {
  delete static_cast<beast::inflate_stream*>(stream->state);
  stream->state = nullptr;
  return Z_OK;
}

int inflate(z_stream* stream, int /*flush*/) {
  beast::z_params place{.next_in = stream->next_in,
                        .avail_in = stream->avail_in,
                        .next_out = stream->next_out,
                        .avail_out = stream->avail_out};
  boost::beast::error_code fault;
  static_cast<beast::inflate_stream*>(stream->state)->write(place, beast::Flush::sync, fault);
  stream->next_in = static_cast<const Bytef*>(place.next_in);
  stream->avail_in = place.avail_in;
  stream->next_out = static_cast<Bytef*>(place.next_out);
  stream->avail_out = place.avail_out;
  if (!fault) return Z_OK;
  if (fault == beast::error::end_of_stream) return Z_STREAM_END;
  return fault == beast::error::need_buffers ? Z_BUF_ERROR : Z_DATA_ERROR;
}

unsigned long crc32(unsigned long before, const Bytef* bytes, uInt size) {
  // Boost takes the remainder so far with its bits the other way round.
  boost::crc_32_type sum(__builtin_bitreverse32(~static_cast<std::uint32_t>(before)));
  sum.process_bytes(bytes, size);
  return sum.checksum();
}
