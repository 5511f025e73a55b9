// Messages between ranks, and the pause in which none is in flight.
#pragma once

#include <mpi.h>

#include <list>
#include <optional>
#include <string>
#include <vector>

namespace shopc {

class Mailbox {
 public:
  struct Letter {
    int sender, tag;
    std::string body;
  };

  Mailbox();

  [[nodiscard]] int rank() const { return rank_; }
  [[nodiscard]] int size() const { return size_; }

  /// Neither waits.
  void send(int receiver, int tag, std::string body = {});
  std::optional<Letter> poll();
  void send_to_others(int tag, const std::string& body = {});

  /// Every rank must call the rest together. drain() returns all letters still on their way here.
  std::vector<Letter> drain();
  /// Rank 0's `text`, on every rank.
  static std::string broadcast(std::string text);
  /// Every rank's `text`, on rank 0.
  [[nodiscard]] std::vector<std::string> gather(const std::string& text) const;

 private:
  struct Parcel {
    std::string body;
    MPI_Request request = MPI_REQUEST_NULL;
  };

  Letter receive(const MPI_Status& status);

  int rank_ = 0, size_ = 1;
  std::list<Parcel> sending_;
  /// Since the last drain().
  std::vector<int> sent_;
  int received_ = 0;
};

}  // namespace shopc
