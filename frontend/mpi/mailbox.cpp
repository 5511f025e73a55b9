#include "mpi/mailbox.hpp"

#include <numeric>

namespace shopc {

Mailbox::Mailbox() {
  MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
  MPI_Comm_size(MPI_COMM_WORLD, &size_);
  sent_.resize(size_);
}

void Mailbox::send(int receiver, int tag, std::string body) {
  Parcel& parcel = sending_.emplace_back(Parcel{std::move(body)});
  MPI_Isend(parcel.body.data(), static_cast<int>(parcel.body.size()), MPI_CHAR, receiver, tag, MPI_COMM_WORLD,
            &parcel.request);
  ++sent_[receiver];
}

void Mailbox::send_to_others(int tag, const std::string& body) {
  for (int receiver = 0; receiver < size_; ++receiver)
    if (receiver != rank_) send(receiver, tag, body);
}

Mailbox::Letter Mailbox::receive(const MPI_Status& status) {
  int length = 0;
  MPI_Get_count(&status, MPI_CHAR, &length);
  Letter letter{status.MPI_SOURCE, status.MPI_TAG, std::string(length, '\0')};
  MPI_Recv(letter.body.data(), length, MPI_CHAR, letter.sender, letter.tag, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
  ++received_;
  return letter;
}

std::optional<Mailbox::Letter> Mailbox::poll() {
  sending_.remove_if([](Parcel& parcel) {
    int is_sent = 0;
    MPI_Test(&parcel.request, &is_sent, MPI_STATUS_IGNORE);
    return is_sent != 0;
  });
  int has_letter = 0;
  MPI_Status status;
  // A probe that finds nothing is also what fetches new messages, so a second one sees them a round sooner.
  for (int tries = 0; tries < 2 && has_letter == 0; ++tries)
    MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &has_letter, &status);
  return has_letter != 0 ? std::optional(receive(status)) : std::nullopt;
}

std::vector<Mailbox::Letter> Mailbox::drain() {
  int expected = 0;
  MPI_Reduce_scatter_block(sent_.data(), &expected, 1, MPI_INT, MPI_SUM, MPI_COMM_WORLD);
  std::vector<Letter> letters;
  while (received_ < expected) {
    MPI_Status status;
    MPI_Probe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &status);
    letters.push_back(receive(status));
  }
  for (Parcel& parcel : sending_) MPI_Wait(&parcel.request, MPI_STATUS_IGNORE);
  sending_.clear();
  sent_.assign(size_, 0);
  received_ = 0;
  return letters;
}

std::string Mailbox::broadcast(std::string text) {
  int length = static_cast<int>(text.size());
  MPI_Bcast(&length, 1, MPI_INT, 0, MPI_COMM_WORLD);
  text.resize(length);
  MPI_Bcast(text.data(), length, MPI_CHAR, 0, MPI_COMM_WORLD);
  return text;
}

std::vector<std::string> Mailbox::gather(const std::string& text) const {
  const int length = static_cast<int>(text.size());
  std::vector<int> lengths(rank_ == 0 ? size_ : 0), offsets(lengths.size());
  MPI_Gather(&length, 1, MPI_INT, lengths.data(), 1, MPI_INT, 0, MPI_COMM_WORLD);
  std::exclusive_scan(lengths.begin(), lengths.end(), offsets.begin(), 0);
  std::string all(std::accumulate(lengths.begin(), lengths.end(), std::size_t{0}), '\0');
  MPI_Gatherv(text.data(), length, MPI_CHAR, all.data(), lengths.data(), offsets.data(), MPI_CHAR, 0,
              MPI_COMM_WORLD);
  std::vector<std::string> texts;
  for (std::size_t rank = 0; rank < lengths.size(); ++rank)
    texts.push_back(all.substr(offsets[rank], lengths[rank]));
  return texts;
}

}  // namespace shopc
