(define (problem dry-week)
  (:domain greenhouse)
  (:objects
    maidenhair staghorn - fern
    barrel - cactus
    east west - bench)
  (:init
    (on maidenhair east) (on barrel east) (on staghorn west)
    (= (weight maidenhair) 1) (= (weight staghorn) 4) (= (weight barrel) 9)
    (= (total-cost) 0))
  (:goal (and (forall (?f - fern) (wet ?f))
              (forall (?c - cactus) (not (wet ?c)))
              (on maidenhair east)))
  (:metric minimize (total-cost)))
